<script setup lang="ts">
import { NConfigProvider } from 'naive-ui'
import { isDisconnected } from './api/events'
import { leftToTerminal } from './api/start'
import OpeningDialogs from './components/files/OpeningDialogs.vue'
import WindowDrop from './components/files/WindowDrop.vue'
import NoticeBox from './components/NoticeBox.vue'
import SideNavigation from './components/SideNavigation.vue'
import TerminalDialog from './components/TerminalDialog.vue'
import { widgetTheme } from './composables/use-theme'
</script>

<template>
  <NConfigProvider v-bind="widgetTheme" abstract>
    <div class="app">
      <SideNavigation />
      <main>
        <NoticeBox v-if="isDisconnected" tone="warning" class="disconnected">
          The connection to Subgrad is lost. If it was restarted, open the address that it printed.
        </NoticeBox>
        <RouterView :key="$route.path" />
      </main>
      <OpeningDialogs />
      <TerminalDialog v-if="leftToTerminal" v-bind="leftToTerminal" @close="leftToTerminal = undefined" />
      <WindowDrop />
    </div>
  </NConfigProvider>
</template>

<style scoped>
.app {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  height: 100vh;
}
main {
  display: flex;
  flex-direction: column;
  min-height: 0;
}
.disconnected {
  border-radius: 0;
}
</style>
